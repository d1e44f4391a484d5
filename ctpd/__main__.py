from ctpd.cli.main import main

main()
