using PixelBridge.Engine.Planning;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>The channels of a show that the outputs read. No others are kept.</summary>
/// <param name="First">From 0.</param>
internal sealed record ChannelWindow(int First, int Count)
{
    public static ChannelWindow Of(BridgePlan plan) =>
        new(plan.Settings.Playback.FirstChannel - 1, plan.Outputs.Sum(output => output.Strip.InputBytes));
}
