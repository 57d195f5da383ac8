using System.Text;

namespace PixelBridge.Tests.Support;

/// <summary>What FPP sends by MultiSync, and a console's ArtTrigger, byte by byte and sharing no code with the product.</summary>
internal static class ShowPackets
{
    public static byte[] Start(string file) => FileAction(0, file);

    public static byte[] Stop(string file) => FileAction(1, file);

    public static byte[] Sync(string file, int frame, double seconds, bool isMedia = false) => FileAction(2, file, frame, seconds, isMedia);

    public static byte[] Open(string file) => FileAction(3, file);

    public static byte[] Blank() => MultiSync(3, []);

    /// <summary>As xLights sends it: version 2, and no address of its own.</summary>
    public static byte[] Discover() => MultiSync(4, [2, 1, 0xC0, .. new byte[197]]);

    public static byte[] MultiSync(byte kind, byte[] body) => [.. "FPPD"u8, kind, (byte)body.Length, (byte)(body.Length >> 8), .. body];

    public static byte[] ArtTrigger(int subKey, int key = 3, int oem = 0xFFFF) =>
        [.. "Art-Net\0"u8, 0x00, 0x99, 0, 14, 0, 0, (byte)(oem >> 8), (byte)oem, (byte)key, (byte)subKey, .. new byte[512]];

    private static byte[] FileAction(byte action, string file, int frame = 0, double seconds = 0, bool isMedia = false) => MultiSync(1,
    [
        action, (byte)(isMedia ? 1 : 0), .. BitConverter.GetBytes(frame), .. BitConverter.GetBytes((float)seconds),
        .. Encoding.UTF8.GetBytes(file), 0,
    ]);
}
