using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Plots;

/// <summary>A track to draw. A reference is drawn as a pale band under the others, and has no confidence.</summary>
internal sealed record PlotTrack(string Label, IReadOnlyList<TrackRow> Rows, bool IsReference = false);
