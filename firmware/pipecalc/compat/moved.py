"""Where the names of earlier releases are now. All paths are within `pipecalc`.

The tools read these tables (device/compile/_former_names.py). They give the firmware on the laptop
its old paths, and the linker takes a program's old imports to the new place.
"""

MODULES = {
    "calcs.everyday": "compat.everyday",
    "calcs.shared.amounts": "loads.amounts",
    "calcs.shared.carrier": "fluids.carrier",
    "calcs.shared.fitting_list": "fittings.catalogue",
    "calcs.shared.fitting_sum": "fittings.zeta",
    "calcs.shared.fitting_tally": "fittings.fields",
    "calcs.shared.fixtures": "loads.fixtures",
    "calcs.shared.fluids": "fluids.properties",
    "calcs.shared.gas": "fluids.gas",
    "calcs.shared.inputs": "pipes.inputs",
    "calcs.shared.job_inputs": "jobs.inputs",
    "calcs.shared.nominal": "pipes.nominal",
    "calcs.shared.notes": "loads.notes",
    "calcs.shared.pipes": "pipes.families",
    "calcs.shared.plan": "compat.plan",
    "calcs.shared.sizing": "pipes.sizing",
    "garbage": "compat.loader",
    "hydraulics.installation": "compat.installation",
    "jobs.columns": "compat.jobs.columns",
    "jobs.findings": "compat.jobs.findings",
    "jobs.flows": "compat.jobs.flows",
    "jobs.fronts": "compat.jobs.fronts",
    "jobs.lean": "compat.jobs.lean",
    "jobs.network": "compat.jobs.network",
    "jobs.objections": "compat.jobs.objections",
    "jobs.passes": "compat.jobs.passes",
    "jobs.peaks": "compat.jobs.peaks",
    "jobs.places": "compat.jobs.places",
    "jobs.singles": "compat.jobs.singles",
    "jobs.standard": "compat.jobs.standard",
    "jobs.stocks": "compat.jobs.stocks",
    "jobs.tallies": "compat.jobs.tallies",
    "networks.stock": "compat.network_stock",
    "storage.names": "compat.names",
}

# From a module that is still there, to another, these names. "old=new" was renamed on the way.
NAMES = (
    ("calculator_screen", "compat.functions", "rehearse"),
    ("drivers.battery", "drivers", "LOW=LOW_BATTERY"),
    ("hydraulics.duct", "hydraulics._kv", "kv_loss"),
    ("jobs.cures", "compat.jobs.summary", "wanted"),
    ("jobs.inputs", "jobs._settings", "HEATING_VELOCITY KIND JobInputs"),
    ("jobs.summary", "compat.jobs.summary", "ANY_PRESSURE litres wanted"),
    ("jobs.summary", "compat.functions", "pipe_list"),
    ("loader", "compat.loader", "ALWAYS EVERYDAY PASSING SHARED Loader"),
    ("loader", "compat.memory", "NATIVE ROOM can_hold collect_often drop empty finds_heap_small"),
    ("loader", "compat.memory", "has_room is_full is_loaded make_room retry tidy"),
    ("loader", "compat.memory", "unload_all_spare unload_for_another_try wants_collection"),
    ("loads.fixtures", "loads.taps", "TableList all_hot figures loads too_many_showers"),
    ("networks.balance", "jobs._sized", "SLACK=SHORT_BY"),
    ("networks.summary", "compat.functions", "settings=network_settings"),
    ("networks.summary", "compat.functions", "litres pipe_list"),
    ("pipes.families", "pipes.sizes", "Family"),
    ("pipes.valves", "hydraulics._kv", "kv_for loss_at=kv_loss"),
    ("schema.tally", "schema.items", "MAX_COUNT Catalogue Item as_text to_number"),
    ("screens.balancing", "compat.functions", "overview"),
    ("screens.job_pages", "screens._section_form", "SectionForm"),
    ("screens.job_pages", "screens._settings_form", "SettingsForm"),
    ("screens.job_pages", "screens.job_help", "keys_help"),
    ("screens.job_pages", "screens.job_summary", "summary=page"),
    ("screens.network_sections", "screens._section_form", "NetworkSectionForm=SectionForm"),
    ("screens.open_job", "compat.functions", "planner"),
    ("storage.sealed", "compat.functions", "write"),
    ("touch.taps", "compat.taps", "tap_button tap_row tap_tab"),
    ("touch.taps", "touch.lists", "has_steps"),
    ("ui.raster", "compat.raster", "dotted heighten print_utf8 widen"),
    ("ui.readout", "ui.form_pixels", "ANSWER_ROWS"),
    ("ui.readout", "ui.pixels", "RULE_ROW draw_message"),
)

# The members that a class has lost. A class of the same name in members.py has them.
MEMBERS = {
    "app.App": "load_ahead make_room",
    "jobs.plan.Plan": "hand_on heaters job_rows label network node_rows pipe_rows standard stock "
    "verdict",
    "networks.heating.HeatingPlan": "factor hand_on",
    "screens.open_job.OpenJob": "catch_up copy delete deleted undo_delete",
    "storage.job.Job": "is_heating network",
    "storage.shelf.Shelf": "delete undo_delete",
    "ui.screen.Screen": "ahead room_ahead shed",
}
