"""One partition to believe, with the evidence for it. None of this is in the paper."""
