"""Training in 16 bits, where the hardware multiplies them three times as fast."""

import torch


def halved_where_faster(device: torch.device) -> torch.autocast:
    """Weights stay in 32 bits, and bfloat16 has their range, so no loss is scaled."""
    if device.type == "cuda":
        is_native = torch.cuda.is_bf16_supported(including_emulation=False)
    else:
        # Older releases of PyTorch do not say.
        capabilities = getattr(torch.cpu, "get_capabilities", dict)()
        is_native = bool(capabilities.get("avx512_bf16"))
    return torch.autocast(device.type, torch.bfloat16, enabled=is_native)
