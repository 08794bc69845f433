# Prints a line for each FLAC file in a folder: its name, its first frame's time, then each frame's pitch or 0.
form Folder
    sentence Folder
    real Floor_hz
    real Ceiling_hz
endform
names$# = fileNames$# (folder$ + "/*.flac")
for file to size (names$#)
    sound = Read from file: folder$ + "/" + names$# [file]
    pitch = To Pitch (ac): 0.01, floor_hz, 15, "no", 0.03, 0.45, 0.01, 0.35, 0.14, ceiling_hz
    first = Get time from frame number: 1
    matrix = To Matrix
    pitch# = Get all values in row: 1
    appendInfoLine: names$# [file], tab$, first, " ", pitch#
    removeObject: sound, pitch, matrix
endfor
