package disk

import (
	"errors"

	"golang.org/x/sys/windows"
)

// KeepNewFilesPrivate has nothing to do on Windows, where files inherit their folder's access list.
func KeepNewFilesPrivate() {}

// ShareLike has nothing to do on Windows, where files inherit their folder's access list.
func ShareLike(string) {}

// restrict gives a folder, and all that is made in it, to the user and the system alone.
func restrict(path string) error {
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return err
	}
	descriptor, err := windows.SecurityDescriptorFromString("D:P(A;OICI;FA;;;SY)(A;OICI;FA;;;" + user.User.Sid.String() + ")")
	if err != nil {
		return err
	}
	list, _, err := descriptor.DACL()
	if err != nil {
		return err
	}
	err = windows.SetNamedSecurityInfo(path, windows.SE_FILE_OBJECT,
		windows.DACL_SECURITY_INFORMATION|windows.PROTECTED_DACL_SECURITY_INFORMATION, nil, nil, list, nil)
	if errors.Is(err, errors.ErrUnsupported) {
		return nil // FAT has no access lists.
	}
	return err
}

// SyncFolder does nothing on Windows, which cannot open a folder to sync it.
func SyncFolder(string) error { return nil }
