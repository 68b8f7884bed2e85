"""What an exhibit shows of a site: its places, their signs, and maps."""
