"""Play an instrument in real time: drivers, recording, and the controls while it plays."""
