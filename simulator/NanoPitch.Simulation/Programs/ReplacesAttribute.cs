namespace NanoPitch.Simulation.Programs;

/// <summary>Marks a static method that stands for a member with the same parameters, after any instance.</summary>
/// <param name="member">As "Type.Name", with the name that it has in IL.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ReplacesAttribute(string member) : Attribute
{
    public string Member => member;
}
