"""The screens on a phone: described for its page, and worked by touch. No board gets this code."""
