using System.Buffers.Text;
using System.Security.Cryptography;
using PixelBridge.Web.Access;
using PixelBridge.Web.Passwords;

namespace PixelBridge.Tests.Web;

/// <summary>A password whose hash has one round, so that tests of other things do not wait for the slow hash.</summary>
internal static class QuickPassword
{
    /// <summary>Stores the hash of exactly this text, for the bridge that has this folder.</summary>
    public static void Store(string folder, string password)
    {
        var hash = Base64Url.EncodeToString(Rfc2898DeriveBytes.Pbkdf2(password, "salt"u8, 1, HashAlgorithmName.SHA512, 64));
        new CredentialFile(folder).Change(stored => stored with { Password = new PasswordHash(1, "salt", hash) });
    }
}
