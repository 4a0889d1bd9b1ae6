"""Users' files: from cells to tables and jobs, and from a job to its report."""
