# Prints a line for each matching file in a folder: its name, then for a strict and for a lenient voicing threshold its
# first frame's time and each frame's pitch or 0.
form Folder
    sentence Folder
    sentence Pattern
    real Floor_hz
    real Ceiling_hz
endform
names$# = fileNames$# (folder$ + "/" + pattern$)
voicing# = {0.45, 0.25}
silence# = {0.03, 0.01}
for file to size (names$#)
    sound = Read from file: folder$ + "/" + names$# [file]
    line$ = names$# [file]
    for run to 2
        selectObject: sound
        pitch = To Pitch (ac): 0.01, floor_hz, 15, "no", silence# [run], voicing# [run], 0.01, 0.35, 0.14, ceiling_hz
        first = Get time from frame number: 1
        matrix = To Matrix
        pitch# = Get all values in row: 1
        appendInfo: line$, tab$, first, " ", pitch#
        line$ = ""
        removeObject: pitch, matrix
    endfor
    appendInfoLine: ""
    removeObject: sound
endfor
