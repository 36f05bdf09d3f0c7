"""What may be asked: each input declared once, its checks, and the beams that it stands for."""
