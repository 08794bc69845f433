using NanoPitch.Training.Material;

namespace NanoPitch.Training;

/// <summary>A stretch of a pitch network's training, over which the rate falls from its peak to nothing.</summary>
/// <param name="LossWeight">Of a frame in each kind of scene.</param>
internal sealed record Course(int Steps, float PeakRate, Mixture Mixture, Func<SceneKind, float> LossWeight);
