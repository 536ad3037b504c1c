from itertools import islice

import psutil
from distributed import Client

import cornacchia
from dask_search import local_cluster, search


def test_a_cluster_that_loses_a_worker_answers_as_one_process_does():
    pairs = [(1 + m % 7, m) for m in range(2**60, 2**60 + 6000)]
    # Too many solutions to list, so a GaveUp crosses the network too.
    pairs[4000] = (1, (5 * 13 * 17 * 29 * 37 * 41) ** 60)
    expected = cornacchia.solve_many(pairs)
    assert isinstance(expected[4000], cornacchia.GaveUp)

    with local_cluster(2) as cluster, Client(cluster) as client:
        workers = [psutil.Process(nanny.pid) for nanny in cluster.workers.values()]
        sockets = [it for p in [psutil.Process(), *workers] for it in p.net_connections()]
        assert {it.laddr.ip for it in sockets} == {"127.0.0.1"}

        answers = search(client, pairs, chunk_size=100, chunks_ahead=16)
        found = list(islice(answers, 2000))
        # The one that holds the most answers dies with no chance to hand them over.
        held = client.has_what()
        nanny = max(cluster.workers.values(), key=lambda it: len(held[it.worker_address]))
        address = nanny.worker_address
        nanny.close_gracefully()  # This only tells its supervisor not to start another.
        psutil.Process(nanny.pid).kill()
        found += answers
        assert set(client.nthreads()) == set(held) - {address}
    assert found == expected
