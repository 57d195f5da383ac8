namespace PixelBridge.Load.Soaking;

/// <summary>How many of the show's frames came through whole, and the number in the first pixel of each that was torn.</summary>
internal sealed record FrameCount(int Whole, int Sent, IEnumerable<int> Torn)
{
    private const int MostNamed = 5;

    /// <param name="devices">How many log each frame.</param>
    public static FrameCount OnWires(Show show, Transfer[] transfers, int devices)
    {
        var shown = show.Shown(transfers, devices, Soak.WarmUp);

        // A frame that began to leave, but not whole on every device, was torn within a strip or between two.
        var torn = transfers.Where(each => each.IsWhole == 0 || (each.Frame >= Soak.WarmUp && !shown.ContainsKey(each.Frame)));
        return new FrameCount(shown.Count, show.SentNs.Count - Soak.WarmUp, torn.Select(each => each.Frame));
    }

    /// <summary>A frame in which the sender stalled is shown as far as it came, so its tear is not the bridge's.</summary>
    public Row ToRow(string subject, Show show)
    {
        var torn = Torn.Distinct().Where(frame => !show.Stalled.Contains(frame)).ToList();
        var tears = torn.Count == 0 ? "none torn" : $"{torn.Count} torn, such as {string.Join(", ", torn.Take(MostNamed))}";
        return new Row(subject, $"{Whole:N0} of {Sent:N0}, {tears}", torn.Count == 0 && Whole >= Sent * Soak.LeastShare);
    }
}
