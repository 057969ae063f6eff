"""Training in 16 bits, where the hardware multiplies them three times as fast."""

import torch


def halved_where_faster(device: torch.device) -> torch.autocast:
    """Weights stay in 32 bits, and bfloat16 has their range, so no loss is scaled."""
    if device.type == "cuda":
        is_native = torch.cuda.is_bf16_supported(including_emulation=False)
    else:
        # Older releases of PyTorch do not say.
        is_told = hasattr(torch.cpu, "get_capabilities")
        is_native = is_told and bool(torch.cpu.get_capabilities().get("avx512_bf16"))
    return torch.autocast(device.type, torch.bfloat16, enabled=is_native)
