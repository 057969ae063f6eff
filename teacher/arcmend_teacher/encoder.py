"""The one boundary around the pretrained encoder: any model laid out like BERT."""

import copy
from collections.abc import Sequence

import torch
from torch import Tensor, nn
from transformers import AutoConfig, AutoModel, AutoTokenizer
from transformers import logging as transformers_logging

from . import eight_bit
from .errors import InputError
from .pieces import Pieces, Splitter, padded, present
from .recipe import Recipe


class Encoder:
    """Frozen lower layers, whose output can be kept, under layers that are tuned."""

    def __init__(self, recipe: Recipe, device: torch.device):
        # It would report each layer that is left out on purpose.
        transformers_logging.set_verbosity_error()
        transformers_logging.disable_progress_bar()
        try:
            tokenizer = AutoTokenizer.from_pretrained(recipe.encoder)
            layers = AutoConfig.from_pretrained(recipe.encoder).num_hidden_layers
            if layers < recipe.layers:
                raise InputError(f"{recipe.encoder} has only {layers} layers.")
            # Dropout costs a processor much, and so few passes do not need it.
            model = AutoModel.from_pretrained(
                recipe.encoder,
                num_hidden_layers=recipe.layers,
                hidden_dropout_prob=0.0,
                attention_probs_dropout_prob=0.0,
                add_pooling_layer=False,
            )
        except (OSError, TypeError, ValueError) as error:
            raise InputError(
                f"The encoder {recipe.encoder} cannot be loaded: {error}\n"
                "Name a model like BERT or XLM-R on Hugging Face, or its folder."
            ) from error
        model.to(device).eval().requires_grad_(False)
        frozen = recipe.layers - recipe.tuned_layers
        self.device = device
        self.splitter = Splitter(tokenizer)
        self.width: int = model.config.hidden_size
        self.max_pieces: int = model.config.max_position_embeddings - 2
        self.tuned: nn.ModuleList = model.encoder.layer[frozen:]
        self._frozen: nn.ModuleList = model.encoder.layer[:frozen]
        self._embeddings = model.embeddings
        self._padding: int = tokenizer.pad_token_id

    def for_inference(self, sample: Sequence[Pieces]) -> "Encoder":
        """The encoder as it is now, in 8 bits where that is faster."""
        if not eight_bit.is_faster_on(self.device):
            return self
        rounded = copy.copy(self)
        with torch.no_grad():
            embedded = self._embedded(sample)
            lower = self._through(self._frozen, embedded, sample)
        rounded._frozen = eight_bit.rounded_copy(
            self._frozen, lambda layers: self._through(layers, embedded, sample)
        )
        rounded.tuned = eight_bit.rounded_copy(
            self.tuned, lambda layers: self._through(layers, lower, sample)
        )
        return rounded

    def lower(self, batch: Sequence[Pieces]) -> Tensor:
        return self._through(self._frozen, self._embedded(batch), batch)

    def upper(self, lower: Tensor, batch: Sequence[Pieces]) -> Tensor:
        return self._through(self.tuned, lower, batch)

    def by_word(self, states: Tensor, batch: Sequence[Pieces]) -> Tensor:
        """The mean of each word's first and last piece."""
        ends = padded([each.ends for each in batch], self.device)
        rows = torch.arange(len(batch), device=self.device)[:, None, None]
        return states[rows, ends].mean(dim=2)

    def _embedded(self, batch: Sequence[Pieces]) -> Tensor:
        ids = padded([each.ids for each in batch], self.device, self._padding)
        states: Tensor = self._embeddings(input_ids=ids)
        return states

    def _through(
        self, layers: nn.ModuleList, states: Tensor, batch: Sequence[Pieces]
    ) -> Tensor:
        is_piece = present([len(each) for each in batch], self.device)
        mask = torch.where(is_piece, 0.0, -1e9)[:, None, None, :]
        for layer in layers:
            states = layer(states, attention_mask=mask)
        return states
