"""What `ctpd` exports, and what the commands share with it."""
