"""Builds the gears of a table on a Dask cluster. Needs `pip install distributed`.

The cluster here is local. For a real one, give `Client` its scheduler's address; its workers need gearcad, but
no shared disk.
"""

from pathlib import Path

from distributed import Client, LocalCluster

from gearcad import cad

if __name__ == "__main__":
    # OCCT holds Python's lock, so each worker is a process with one thread.
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        Client(cluster) as client,
    ):
        rows = cad.batch(Path(__file__).with_name("gears.csv"), "gears", client.get_executor())
    for row in rows:
        print(row.name, *row.files, *row.faults)
