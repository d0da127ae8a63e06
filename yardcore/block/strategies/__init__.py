"""The built-in strategies. `yardcore.block.registry` names them."""
