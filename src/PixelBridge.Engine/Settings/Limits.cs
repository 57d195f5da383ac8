using PixelBridge.Pixels;

namespace PixelBridge.Engine.Settings;

/// <summary>How large settings may be. docs/settings.md states each of these.</summary>
internal static class Limits
{
    /// <summary>
    /// Holds the tidy form of any settings within the other limits, so whatever loads can be saved and restored. The largest is
    /// 64 outputs of 256 segments, each with six values in about 210 bytes: 3.4 MB. Playlists and cues add 0.5 MB.
    /// </summary>
    public const int FileBytes = 4 * 1024 * 1024;
    public const int ValuesInFile = 100_000;

    /// <summary>A longer "$schema" is no address, and is not saved.</summary>
    public const int SchemaAddressLength = 2048;
    public const int Outputs = 64;
    public const int Universes = 2048;
    public const int PixelsPerOutput = StripSpec.MostPixels;

    /// <summary>On all outputs together, null pixels included.</summary>
    public const int Pixels = 500_000;
    public const int SegmentsPerOutput = 256;
    public const int Interfaces = 32;
    public const int AllowedHosts = 32;
    public const int Milliamps = 10_000_000;
    public const int DdpOffset = 1_000_000_000;
    public const int RdmId = 10_000_000;
    public const int Playlists = 32;
    public const int ShowsPerPlaylist = 64;

    /// <summary>A byte chooses among them, and 0 stops.</summary>
    public const int Cues = 255;

    /// <summary>A show's ranges of channels begin at a number of 24 bits.</summary>
    public const int FirstShowChannel = 1 << 24;

    /// <summary>What Art-Net's long name and a DNS label hold.</summary>
    public const int NameLength = 63;
    public const int MistakesShown = 100;

    /// <summary>E1.31's highest. Art-Net stops at <see cref="LastArtNetUniverse"/>.</summary>
    public const int LastUniverse = 63999;
    public const int LastArtNetUniverse = 32767;
}
