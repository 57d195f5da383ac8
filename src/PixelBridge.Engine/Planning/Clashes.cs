using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Planning;

/// <summary>Finds two settings that claim one thing: a name, a bus, a pin or a port.</summary>
internal static class Clashes
{
    public static IEnumerable<Mistake> In(BridgeSettings settings) =>
    [
        .. OfOutputNames(settings.Outputs),
        .. OfSpiBuses(settings.Outputs),
        .. OfSupplyNames(settings.Supplies),
        .. OfPlaylistNames(settings.Playback.Playlists),
        .. OfGpios(settings),
        .. OfPorts(settings.Inputs),
    ];

    private static IEnumerable<Mistake> OfOutputNames(IEnumerable<OutputSettings> outputs)
    {
        var names = outputs.Select((output, index) => (Index: index, Name: OutputPlanner.NameOf(output, index)));
        foreach (var (first, again) in Repeats(names, each => each.Name))
        {
            yield return new Mistake(
                $"Outputs:{again.Index}:Name",
                $"Outputs:{first.Index} is called \"{first.Name}\" too. Give each output a name of its own.");
        }
    }

    // Pixels have no chip select, so two strips on one bus would each take the other's frames.
    private static IEnumerable<Mistake> OfSpiBuses(IEnumerable<OutputSettings> outputs)
    {
        var addresses = outputs.Select((output, index) =>
            (Index: index, Name: OutputPlanner.NameOf(output, index), Address: SpiAddress.Parse(output.Device)));
        foreach (var (first, again) in Repeats(addresses, each => each.Address?.BusName))
        {
            var clash = first.Address == again.Address
                ? $"{again.Address} already drives {first.Name}."
                : $"{again.Address} has the same data pin as {first.Address}, which drives {first.Name}.";
            yield return new Mistake(
                $"Outputs:{again.Index}:Device",
                $"{clash} Use another bus, or chain the strips as Segments of one output.");
        }
    }

    private static IEnumerable<Mistake> OfSupplyNames(IEnumerable<SupplySettings> supplies)
    {
        foreach (var (_, again) in Repeats(supplies.Index(), each => each.Item.Name))
        {
            yield return new Mistake(
                $"Supplies:{again.Index}:Name",
                $"Another supply is called \"{again.Item.Name}\". Give each a name of its own.");
        }
    }

    private static IEnumerable<Mistake> OfPlaylistNames(IEnumerable<PlaylistSettings> playlists)
    {
        foreach (var (_, again) in Repeats(playlists.Index(), each => each.Item.Name))
        {
            yield return new Mistake(
                $"Playback:Playlists:{again.Index}:Name",
                $"Another playlist is called \"{again.Item.Name}\". Give each a name of its own.");
        }
    }

    private static IEnumerable<Mistake> OfGpios(BridgeSettings settings)
    {
        foreach (var (first, again) in Repeats(GpioUse.In(settings), use => $"{use.Gpio}"))
        {
            yield return new Mistake(again.Key, $"GPIO{again.Gpio} already drives {first.User}. Give each a GPIO of its own.");
        }
    }

    private static IEnumerable<Mistake> OfPorts(InputSettings inputs)
    {
        (string Key, bool Enabled, int Port)[] protocols =
        [
            ("ArtNet", inputs.ArtNet.Enabled, inputs.ArtNet.Port),
            ("Sacn", inputs.Sacn.Enabled, inputs.Sacn.Port),
            ("Ddp", inputs.Ddp.Enabled, inputs.Ddp.Port),
            ("MultiSync", inputs.MultiSync.Enabled, inputs.MultiSync.Port),
        ];
        foreach (var (first, again) in Repeats(protocols, each => each.Enabled ? $"{each.Port}" : null))
        {
            yield return new Mistake(
                $"Inputs:{again.Key}:Port",
                $"{first.Key} listens on port {first.Port} too. Give each protocol a port of its own.");
        }
    }

    /// <summary>Each item that claims what an earlier one did, in any case, beside the first that claimed it.</summary>
    /// <param name="claimOf">Null claims nothing.</param>
    private static IEnumerable<(T First, T Again)> Repeats<T>(IEnumerable<T> items, Func<T, string?> claimOf) =>
        from alike in items.GroupBy(claimOf, StringComparer.OrdinalIgnoreCase)
        where alike.Key is not null
        from again in alike.Skip(1)
        select (alike.First(), again);
}
