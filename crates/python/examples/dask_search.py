"""Spread a large search over a Dask cluster.

    pip install distributed
    python dask_search.py [SCHEDULER_ADDRESS]

Every worker needs `cornacchia` installed. Without an address it starts workers on this machine.
"""

import sys
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice

from distributed import Client, Future, LocalCluster

import cornacchia

Pair = tuple[int, int]
Answer = list[Pair] | cornacchia.GaveUp


def search(
    client: Client, pairs: Iterable[Pair], chunk_size: int = 10_000, chunks_ahead: int = 64
) -> Iterator[Answer]:
    """Yield the answer of `solve_many` for each pair (d, m), in the order of the pairs.

    A chunk should take a worker a tenth of a second or more, as Dask spends about a millisecond on
    each. At most `chunks_ahead` are under way, so `pairs` may be endless; keep it above the number
    of threads in the cluster. If a worker is lost, Dask computes its chunks again on another.
    """
    remaining = iter(pairs)
    under_way: deque[Future[list[Answer]]] = deque()
    while chunk := list(islice(remaining, chunk_size)):
        # Dask already runs a task on each core. `pure=False` spares it hashing the chunk.
        under_way.append(client.submit(cornacchia.solve_many, chunk, threads=1, pure=False))
        if len(under_way) >= chunks_ahead:
            yield from under_way.popleft().result()
    while under_way:
        yield from under_way.popleft().result()


def local_cluster(workers: int) -> LocalCluster:
    """A scheduler and worker processes that listen on loopback only, with no dashboard."""
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        # Even without a dashboard, each process serves its health over HTTP.
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )


def main() -> None:
    """Print the m of a range that are x² + 5y² in more ways than any before them."""
    ms = range(2**60, 2**60 + 200_000)
    most = 0
    with Client(sys.argv[1] if len(sys.argv) > 1 else local_cluster(2)) as client:
        for m, answer in zip(ms, search(client, ((5, m) for m in ms)), strict=True):
            if isinstance(answer, cornacchia.GaveUp):
                print(m, answer)
            elif len(answer) > most:
                most = len(answer)
                print(m, most)


if __name__ == "__main__":
    main()
