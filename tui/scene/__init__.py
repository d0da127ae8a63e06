"""The yard as a picture: gate, bay, crane and ship."""
