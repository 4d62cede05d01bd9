from mbrt.cli import main

raise SystemExit(main())
