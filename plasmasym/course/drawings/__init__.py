"""The drawings and animations of the lectures, one module a lecture."""
