[exist("containers.Map"), exist("geo.Point"), exist("Named"), exist("Named", "class")]
