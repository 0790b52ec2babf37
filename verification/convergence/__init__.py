"""Studies against closed forms and published figures."""
