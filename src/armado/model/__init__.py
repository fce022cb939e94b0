"""What the user describes and what comes back: frozen, validated, in N and mm."""
