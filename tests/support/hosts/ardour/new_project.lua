-- An empty stereo track.

AudioEngine:set_backend("None (Dummy)", "", "")
local session = assert(create_session("project", "project", 48000))
local track = session:new_audio_track(2, 2, nil, 1, "duet", -1, ARDOUR.TrackMode.Normal, true):front()
-- Ardour would connect it from another thread, and perhaps only after the save.
for side = 0, 1 do
  track:output():audio(side):connect(session:master_out():input():audio(side):name())
end
assert(session:save_state("", false, false, false, false, false) == 0)
close_session()
