using System.Net;
using PixelBridge.Engine.Boards;

namespace PixelBridge.Engine.Settings.Keys;

/// <summary>A rule for text that is more than a name.</summary>
/// <param name="Canonical">The text as we write it, or null if it breaks the rule.</param>
/// <param name="Objection">Ends a sentence that begins with the text.</param>
/// <param name="Pattern">The rule for editors, as far as a regular expression can say it.</param>
internal sealed record TextForm(Func<string, string?> Canonical, Func<string, string> Objection, string? Pattern = null)
{
    public static TextForm Device { get; } = new(
        CanonicalDevice,
        text => $"is not a device. {DeviceAdvice(text)}",
        @"^(virtual|gpio([4-9]|1[0-9]|2[0-7])|port([1-9]|1[0-9]|2[0-4])|/dev/spidev[0-9]{1,5}\.[0-9]{1,3})$");

    public static TextForm ColorOrder { get; } = new(
        text => text.All(char.IsAsciiLetterOrDigit) ? text.ToUpperInvariant() : null,
        _ => "is not a colour order. Write one letter for each of the chip's colours, such as GRB or GRBW.");

    public static TextForm WebUrl { get; } = new(
        CanonicalUrl,
        _ => "is not an address to listen on. Write http://, an IP address of this machine and a port, "
            + "such as http://0.0.0.0:8080 for every network or http://127.0.0.1:8080 for this machine alone.",
        "^http://");

    public static TextForm HostName { get; } = new(
        text => Uri.CheckHostName(text) == UriHostNameType.Unknown ? null : text.ToLowerInvariant(),
        _ => "is not a host name. Write the name alone, such as truss.example.org, without http:// or a port.");

    public static TextForm ShowFile { get; } = new(
        text => ShowName.Objection(text) is null ? text : null,
        text => $"is not the name of a show. {ShowName.Objection(text)}");

    private static string? CanonicalDevice(string text) =>
        text.Equals(OutputSettings.Virtual, StringComparison.OrdinalIgnoreCase)
            ? OutputSettings.Virtual
            : SpiAddress.Parse(text)?.ToString() ?? StringAddress.Parse(text)?.ToString();

    private static string DeviceAdvice(string text)
    {
        var fileName = text[(text.LastIndexOfAny(['/', '\\']) + 1)..];
        var meant = SpiAddress.Parse($"/dev/{fileName}")?.ToString() ?? Suggestion.Nearest(text, [OutputSettings.Virtual]);
        return meant is null
            ? "Write an SPI bus such as \"/dev/spidev0.0\", a pin from \"gpio4\" to \"gpio27\", "
                + $"a hat's port from \"port1\" to \"port24\", or \"{OutputSettings.Virtual}\"."
            : $"Did you mean \"{meant}\"?";
    }

    private static string? CanonicalUrl(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url))
        {
            return null;
        }

        var isOnlyHostAndPort = url is { Scheme: "http", UserInfo: "", PathAndQuery: "/", Fragment: "" };

        // A server given any other host name would listen on every network, which is not what its owner asked for.
        var isAddress = url.Host == "localhost" || IPAddress.TryParse(url.Host, out _);
        return isOnlyHostAndPort && isAddress ? $"http://{url.Host}:{url.Port}" : null;
    }
}
