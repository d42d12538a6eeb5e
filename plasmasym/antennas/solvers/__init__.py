"""What has no closed form."""
