"""From a request to Orders: units with all their options, each checked as it will be built."""
