; In plain Csound nobody sets the channels, so the instrument reads its own <Cabbage> section.

; What follows the first Smarker in Stext; empty if there is none.
opcode text_after, S, SS
  Stext, Smarker xin
  iat strindex Stext, Smarker
  Srest = ""
  if iat >= 0 then
    Srest strsub Stext, iat + strlen(Smarker)
  endif
  xout Srest
endop

opcode text_before, S, SS
  Stext, Smarker xin
  xout strsub(Stext, 0, max(strindex(Stext, Smarker), 0))
endop

; The default in a widget's line: the third number of range(), or else that of value().
opcode default_text, S, S
  Sline xin
  Sarguments text_after text_after(text_after(Sline, " range("), ","), ","
  if strlen(Sarguments) == 0 then
    Sarguments text_after Sline, " value("
  endif
  Sarguments text_before Sarguments, ")"
  xout text_before(strcat(Sarguments, ","), ",")
endop

; Gives every channel that the caller has not set the default of its widget in Scsd, the name of
; the file that Csound runs. Cabbage and the Python package set all channels themselves.
opcode window_defaults, 0, S
  Scsd xin
#ifndef IN_CAB
  Spath sprintf "%s/%s", crossconvinfo("folder"), Scsd
  iline = (filevalid(Spath) == 1 ? 0 : -1)
  while iline >= 0 do
    Sline, iline readfi Spath
    Sname text_before text_after(Sline, " channel(\""), "\""
    Sdefault default_text Sline
    if strlen(Sname) > 0 && strlen(Sdefault) > 0 && strindex(Sdefault, "\"") < 0 then
      itype, imode, icontrol_type, idefault, ilowest, ihighest chnparams Sname
      if itype == 0 then
        chnset strtod(Sdefault), Sname
      endif
    endif
  od
#end
endop
