"""Seeded random inputs."""

import random


class Chance(random.Random):
    def between(self, low, high):
        """Every decade is as likely as the next."""
        return low * (high / low) ** self.random()

    def maybe(self, share, value):
        return value if self.random() < share else None
