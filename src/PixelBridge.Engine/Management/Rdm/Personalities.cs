using PixelBridge.Engine.Planning;
using PixelBridge.Pixels;
using PixelBridge.Pixels.Colour;
using PixelBridge.Protocols;
using static PixelBridge.Protocols.Rdm.RdmData;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>The values of an output's <c>Input</c>, numbered from 1 as RDM's personalities. Consoles store the numbers.</summary>
internal static class Personalities
{
    // The first leaves Input out, so that each pixel takes its own colours.
    private static readonly InputFormat?[] Inputs = [null, .. InputFormat.All];

    public static int Count => Inputs.Length;

    public static int Of(OutputPlan output) => Array.IndexOf(Inputs, output.Strip.Spec.Input) + 1;

    public static bool Has(int personality) => personality >= 1 && personality <= Count;

    public static InputFormat? InputOf(int personality) => Inputs[personality - 1];

    /// <returns>DMX_PERSONALITY_DESCRIPTION, or null if there is no such personality.</returns>
    public static byte[]? Describe(int personality, OutputPlan output)
    {
        if (!Has(personality))
        {
            return null;
        }

        var input = InputOf(personality);
        return [(byte)personality, .. Word(FootprintWith(input, output)), .. Text(input?.Name ?? "The strip's own colours")];
    }

    private static int FootprintWith(InputFormat? input, OutputPlan output)
    {
        if (Strip.Compile(output.Strip.Spec with { Input = input }, mistakes: []) is { } strip
            && Addressing.Runs(output.Settings, strip, report: (_, _) => { }) is { } runs)
        {
            return runs[0].Count;
        }

        // The other settings rule it out, but a console asks for every description.
        return Math.Min(Dmx.MaxSlots, output.Strip.InputPixels * (input ?? output.Strip.Input).BytesPerPixel);
    }
}
