"""The strategies of a working yard. `yardcore.yard.registry` names them."""
