"""What the further deck groups in bond/ and companions/ have in common."""
