"""Layers in 8 bits stay close to the exact ones."""

import pytest
import torch
from torch import nn

from arcmend_teacher.eight_bit import is_faster_on, rounded_copy


@pytest.mark.skipif(not is_faster_on(torch.device("cpu")), reason="needs x86")
def test_large_dimensions_and_pieces_do_not_round_the_rest_away() -> None:
    torch.manual_seed(1)
    exact = nn.Linear(64, 32).requires_grad_(False)
    states = torch.randn(2, 4, 50, 64)
    states[..., 0] += 300
    states[..., 1] *= 40
    exact.weight[:, 1] /= 40
    states[:, :, 0, 2:] *= 30
    sample, unseen = states
    [rounded] = rounded_copy(nn.ModuleList([exact]), lambda layers: layers[0](sample))
    wanted = exact(unseen)[:, 1:]
    error = (rounded(unseen)[:, 1:] - wanted).std()
    assert 0 < error < 0.05 * wanted.std(dim=(0, 1)).mean()
