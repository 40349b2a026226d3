-- What a musician does in Ardour. A test's script follows this one.

AudioEngine:set_backend("None (Dummy)", "", "")
local session = assert(load_session("project", "project"))
local rate = session:nominal_sample_rate()
local from_the_window = ARDOUR.TransportRequestSource.TRS_UI
local plugin

local function at(seconds) return Temporal.timepos_t(math.floor(seconds * rate)) end

-- An LV2's parameters are properties, and a VST3's are ports.
local function control_of(label)
  local controls = plugin:to_automatable()
  for parameter in controls:all_automatable_params():iter() do
    local control = controls:automation_control(parameter, false)
    if control:desc().label == label then return control end
  end
  error("Ardour does not list " .. label)
end

function insert(name, format)
  local id = format == "LV2" and "urn:crossconv:" .. name or name
  plugin = ARDOUR.LuaAPI.new_plugin(session, id, ARDOUR.PluginType[format], "")
  assert(not plugin:isnil(), "Ardour does not find " .. name)
  assert(session:route_by_name("duet"):add_processor_by_index(plugin, 0, nil, true) == 0)
end

-- A VST3's values run from 0 to 1.
function set(label, value)
  control_of(label):set_value(value, PBD.GroupControlDisposition.NoGroup)
end

-- The arguments after the first are pairs of a time and a value.
function automate(label, ...)
  local automation = control_of(label)
  for _, point in ipairs({ ... }) do
    automation:alist():add(at(point[1]), point[2], false, false)
  end
  automation:set_automation_state(ARDOUR.AutoState.Play)
end

local function wait_until(seconds)
  while session:transport_sample() < seconds * rate do sleep(0.01) end
end

function roll_from(seconds)
  local and_roll = ARDOUR.LocateTransportDisposition.MustRoll
  session:request_locate(seconds * rate, false, and_roll, from_the_window)
  wait_until(seconds)
end

function play(seconds) wait_until(session:transport_sample() / rate + seconds) end

function save()
  session:request_stop(false, false, from_the_window)
  assert(session:save_state("", false, false, false, false, false) == 0)
  close_session()
  print("saved")
end
