"""What balancing and sequencing share: errors, decimals, limits of a solve, stored formats."""
