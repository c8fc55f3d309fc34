# Python collects cycles by their number, whatever their size. A program that passed its memory limit is run
# again with this, which collects them almost as soon as they die.
import gc
import os

if os.environ.get("FARIO_COLLECT_EAGERLY"):
    # Full collections wait for the old objects to grow by a quarter, so Python's own must not count.
    gc.freeze()
    gc.collect()
    gc.set_threshold(4, 1, 1)
