using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Shows.Recording;

/// <summary>Why a recording ended by itself, or lacks frames.</summary>
internal static class RecordingFindings
{
    public static Finding CardFull(string file) => new Finding(
        "recording-card-full",
        Severity.Warning,
        $"The recording of {file} ended because there is no more room for shows.",
        "What was recorded until then is kept. Delete the shows that you no longer need before you record again.");

    public static Finding Failed(string file, string reason) => new Finding(
        "recording-failed",
        Severity.Warning,
        $"The recording of {file} ended because it could not be written: {reason}",
        "What was recorded until a few seconds before is kept. Check the card, and that the bridge may write to the folder of shows.");

    public static Finding TooLong(string file) => new Finding(
        "recording-too-long",
        Severity.Info,
        $"The recording of {file} ended at the longest that one can be, and is kept.",
        "Record a longer show in parts, and join them in a playlist.");

    public static Finding ChannelsChanged(string file) => new Finding(
        "recording-channels-changed",
        Severity.Warning,
        $"The recording of {file} ended because new settings gave the outputs other channels of a show.",
        "What was recorded until then is kept, and fits the settings as they were. Record again for the new ones.");

    public static Finding SlowCard(string file) => new Finding(
        "recording-missed-frames",
        Severity.Warning,
        $"{file} lacks frames, because the card did not take them in time. The pixels were not affected.",
        "Record again with no upload under way. If it happens again, use a faster card.");

    public static Finding FasterSender(string file) => new Finding(
        "recording-sender-faster",
        Severity.Warning,
        $"{file} lacks frames, because they came faster than when the recording began. It plays at the true speed.",
        "Record again, and start while the console is sending at its full rate.");
}
