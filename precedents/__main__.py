from precedents.cli.main import main

main()
