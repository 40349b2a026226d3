-- What a musician does in Ardour. A test's script follows this one.

AudioEngine:set_backend("None (Dummy)", "", "")
local session = assert(load_session("project", "project"))
local rate = session:nominal_sample_rate()
local from_the_window = ARDOUR.TransportRequestSource.TRS_UI
local plugin

local function at(seconds) return Temporal.timepos_t(math.floor(seconds * rate)) end

local function number_of(control)
  local instance = plugin:to_insert():plugin(0)
  local number = 0
  for port = 0, instance:parameter_count() - 1 do
    if instance:parameter_is_control(port) then
      if instance:parameter_label(port) == control then return number end
      number = number + 1
    end
  end
  error("Ardour does not list " .. control)
end

function insert(name)
  plugin = ARDOUR.LuaAPI.new_plugin(session, name, ARDOUR.PluginType.VST3, "")
  assert(not plugin:isnil(), "Ardour does not find " .. name)
  assert(session:route_by_name("duet"):add_processor_by_index(plugin, 0, nil, true) == 0)
end

-- A place runs from 0 to 1.
function set(control, place)
  assert(ARDOUR.LuaAPI.set_processor_param(plugin, number_of(control), place))
end

-- The arguments after the first are pairs of a time and a place.
function automate(control, ...)
  local port = plugin:to_insert():plugin(0):nth_parameter(number_of(control), false)
  local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port)
  local automation = plugin:to_automatable():automation_control(parameter, false)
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
