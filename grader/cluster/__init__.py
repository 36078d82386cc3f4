"""Grading on a Dask cluster. Dask is imported only when a connection is made."""

from .executor import ClusterExecutor

__all__ = ["ClusterExecutor"]
