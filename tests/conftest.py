"""The tests already fill every core, so a pool of BLAS threads in each would only spin."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
