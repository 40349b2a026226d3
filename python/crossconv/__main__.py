import sys

from crossconv.cli import main

sys.exit(main())
