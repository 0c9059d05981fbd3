"""Many pictures in one call: plan the jobs, then run them."""
