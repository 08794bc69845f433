# Prints the first frame's time, then each frame's pitch or 0. All but the range and two thresholds are Praat's defaults.
form Pitch
    sentence Path
    real Lowest_hz
    real Silence_threshold
    real Voicing_threshold
endform
Read from file: path$
To Pitch (ac): 0.01, lowest_hz, 15, "no", silence_threshold, voicing_threshold, 0.01, 0.35, 0.14, 500
first = Get time from frame number: 1
To Matrix
pitch# = Get all values in row: 1
writeInfoLine: first
appendInfoLine: pitch#
