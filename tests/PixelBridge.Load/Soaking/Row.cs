namespace PixelBridge.Load.Soaking;

/// <summary>One row of the soak's table, as docs/performance.md has it.</summary>
internal sealed record Row(string Subject, string Figures, bool Holds = true)
{
    public override string ToString() => $"| {Subject} | {Figures}{(Holds ? "" : ". **This fails.**")} |";
}
