"""What would serve any subject. It knows no plasma and no preprint: both reach it as data."""
