"""Layers that multiply in 8 bits, which an x86 processor does twice as fast.

A few of an encoder's dimensions, and a few of its pieces, are far larger than the rest,
and one scale for all would round the rest away. So each dimension is centred and shares
its range with the weights (Xiao et al. 2023, SmoothQuant), and each piece has a scale
of its own.
"""

import copy
import platform
from collections.abc import Callable

import torch
from torch import Tensor, nn

# Without VNNI, two products are added in 16 bits, which larger weights would overflow.
WEIGHT_LIMIT = 63
INPUT_LIMIT = 127
INPUT_ZERO = 128
TINY = 1e-6


def is_faster_on(device: torch.device) -> bool:
    is_x86 = platform.machine().lower() in ("x86_64", "amd64")
    return (
        device.type == "cpu" and is_x86 and hasattr(torch.ops.onednn, "qlinear_prepack")
    )


class _Linear(nn.Module):
    def __init__(self, exact: nn.Linear, sample: Tensor):
        super().__init__()
        weights = exact.weight.detach()
        mean = sample.mean(dim=0)
        spread = (sample - mean).abs().amax(dim=0) + TINY
        shared = (spread / (weights.abs().amax(dim=0) + TINY)).sqrt()
        self._stretch, self._shift = 1 / shared, -mean / shared
        self._bias = exact.bias.detach() + weights @ mean
        weights = weights * shared
        self._scales = weights.abs().amax(dim=1) / WEIGHT_LIMIT + TINY**2
        self._zeros = torch.zeros(len(weights), dtype=torch.long)
        rounded = (weights / self._scales[:, None]).round().to(torch.int8)
        self._weights = torch.ops.onednn.qlinear_prepack(rounded, None)

    def forward(self, states: Tensor) -> Tensor:
        rows = torch.addcmul(self._shift, states.flatten(0, -2), self._stretch)
        largest = torch.maximum(rows.amax(1, keepdim=True), -rows.amin(1, keepdim=True))
        step = largest / INPUT_LIMIT + TINY**2
        rounded = rows.mul_(1 / step).add_(INPUT_ZERO + 0.5).to(torch.uint8)
        inputs = (rounded, 1.0, INPUT_ZERO)
        weights = (self._weights, self._scales, self._zeros, None)
        sums: Tensor = torch.ops.onednn.qlinear_pointwise(
            *inputs, *weights, 1.0, 0, torch.float32, "none", [], ""
        )
        torch.addcmul(self._bias, sums, step, out=sums)
        return sums.view(*states.shape[:-1], -1)


def rounded_copy(
    layers: nn.ModuleList, run_sample: Callable[[nn.ModuleList], object]
) -> nn.ModuleList:
    """A copy for inference, with ranges from what `run_sample` sends through it."""
    layers = copy.deepcopy(layers)
    rounded = {}

    def watch(name: str, linear: nn.Linear) -> None:
        def round_by(_: nn.Module, inputs: tuple[Tensor, ...]) -> None:
            rounded[name] = _Linear(linear, inputs[0].flatten(0, -2))

        linear.register_forward_pre_hook(round_by)

    for name, module in layers.named_modules():
        if isinstance(module, nn.Linear):
            watch(name, module)
    with torch.no_grad():
        run_sample(layers)
    for name, module in rounded.items():
        layers.set_submodule(name, module)
    return layers
